/* A snowblower in a wind, which shortens the throws that go against it.
 * SPDX-License-Identifier: MIT */
#include <math.h>
#include <string.h>
#include <windrow/plugin.h>

static const windrow_option options[] = {
    {.name = "breeze-from", .type = WINDROW_NUMBER, .help = "a compass bearing", .fallback = "270"},
    {.name = NULL},
};

static windrow_status give_chute(const windrow_host* host, windrow_chute* chute) {
  (void)host;
  chute->step = 30;
  chute->turn_time = 1.5;
  return WINDROW_OK;
}

static windrow_status limit_throw(const windrow_host* host, windrow_throw* flight) {
  const double off_wind = fabs(remainder(flight->bearing - host->number(host, "breeze-from"), 360));
  /* None into the wind, less across it, and less with a heavy load. */
  flight->most *= off_wind < 45 ? 0 : fmin(1, off_wind / 120) * (1 - 0.2 * flight->load);
  return WINDROW_OK;
}

static const void* extend(const char* name) {
  static const windrow_envelope envelope = {WINDROW_HEAD(windrow_envelope), give_chute, limit_throw};
  return strcmp(name, WINDROW_ENVELOPE) == 0 ? &envelope : NULL;
}

const windrow_plugin* windrow_entry(uint32_t host_version) {
  static const windrow_model model = {WINDROW_HEAD(windrow_model), .name = "windy",
                                      .summary = "Throws less far against the wind", .options = options,
                                      .extension = extend};
  static const windrow_model* const models[] = {&model, NULL};
  static const windrow_plugin plugin = {WINDROW_HEAD(windrow_plugin), .models = models};
  (void)host_version;
  return &plugin;
}
