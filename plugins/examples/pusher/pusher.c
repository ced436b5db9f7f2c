/* A box plough, which carries its load in front and leaves it at a cliff.
 * SPDX-License-Identifier: MIT */
#include <string.h>
#include <windrow/plugin.h>

static windrow_status give_chute(const windrow_host* host, windrow_chute* chute) {
  (void)host;
  chute->pushes = 1;
  return WINDROW_OK;
}

static const void* extend(const char* name) {
  static const windrow_envelope envelope = {WINDROW_HEAD(windrow_envelope), .chute = give_chute};
  return strcmp(name, WINDROW_ENVELOPE) == 0 ? &envelope : NULL;
}

const windrow_plugin* windrow_entry(uint32_t host_version) {
  static const windrow_model model = {WINDROW_HEAD(windrow_model), .name = "pusher",
                                      .summary = "Pushes its load to a cliff", .extension = extend};
  static const windrow_model* const models[] = {&model, NULL};
  static const windrow_plugin plugin = {WINDROW_HEAD(windrow_plugin), .models = models};
  (void)host_version;
  return &plugin;
}
