/* The interface between Windrow and its plugins, for C99 and C++.
 *
 * SPDX-License-Identifier: MIT
 * Copyright (c) the Windrow authors
 *
 * Permission is hereby granted, free of charge, to any person obtaining a copy of this software and
 * associated documentation files (the "Software"), to deal in the Software without restriction, including
 * without limitation the rights to use, copy, modify, merge, publish, distribute, sublicense, and/or sell
 * copies of the Software, and to permit persons to whom the Software is furnished to do so, subject to the
 * following conditions: The above copyright notice and this permission notice shall be included in all
 * copies or substantial portions of the Software.
 *
 * THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR IMPLIED, INCLUDING BUT NOT
 * LIMITED TO THE WARRANTIES OF MERCHANTABILITY, FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO
 * EVENT SHALL THE AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER LIABILITY, WHETHER
 * IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM, OUT OF OR IN CONNECTION WITH THE SOFTWARE OR
 * THE USE OR OTHER DEALINGS IN THE SOFTWARE.
 *
 * A plugin is a shared object that exports `windrow_entry` and links to nothing of Windrow's.
 *
 * Growth. A struct that begins with `version` and `size` may gain fields at its end; whoever makes one
 * fills the two with WINDROW_HEAD. The other structs never change. New abilities come as extensions, which
 * are asked for by name and are NULL where unknown.
 *
 * Ownership. Nobody frees the other side's memory. What `windrow_entry` returns, and all that it points
 * to, must stay valid and unchanged until the process ends. What the host passes to a call is valid until
 * that call returns. What a plugin passes to the host is copied before the host returns.
 *
 * Threads. A plugin's functions may be called on any thread, and on several at once, each call with
 * arguments of its own. The host's functions may be used only during the call that they were passed to,
 * by one thread at a time.
 *
 * Errors. No exception or longjmp may cross the interface. If a function of the host fails, the host
 * remembers why and reports that, whatever the plugin returns; the plugin need only stop soon.
 *
 * Text is UTF-8, ends with a zero byte, and is never NULL unless that is said.
 */
#ifndef WINDROW_PLUGIN_H
#define WINDROW_PLUGIN_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define WINDROW_PLUGIN_VERSION 1
#define WINDROW_HEAD(type) WINDROW_PLUGIN_VERSION, sizeof(type)

typedef int32_t windrow_status;
enum {
  WINDROW_OK = 0,
  WINDROW_REFUSED = 1, /* The options or the plan do not suit, and the user can put that right. */
  WINDROW_FAILED = 2   /* Anything else. */
};

/* Headings on the grid, and sides of the machine. Side s of heading h faces (h + s) % 4. */
enum { WINDROW_NONE = -1, WINDROW_EAST = 0, WINDROW_NORTH = 1, WINDROW_WEST = 2, WINDROW_SOUTH = 3 };
enum { WINDROW_FRONT = 0, WINDROW_LEFT = 1, WINDROW_BACK = 2, WINDROW_RIGHT = 3 };

/* ---- Options and the host ---- */

enum {
  WINDROW_TEXT = 0,
  WINDROW_CHOICE = 1,
  WINDROW_INTEGER = 2,
  WINDROW_NUMBER = 3,
  WINDROW_LENGTH = 4,  /* Typed with any unit, and read in metres, */
  WINDROW_SPEED = 5,   /* metres a second */
  WINDROW_DURATION = 6 /* or seconds. */
};

/* A flag of the command line and a key of machine profiles. A list of them ends with a NULL name. */
typedef struct windrow_option {
  const char* name; /* Lower-case letters, digits and '-', as are the names of models and writers. */
  int32_t type;
  const char* help;     /* A few words. */
  const char* fallback; /* The value if none is given, with no unit. May be NULL. */
  const char* choices;  /* For a choice, the words with spaces between them. Else NULL. */
  double least;         /* The range of a number. There is none if the two are equal. */
  double most;
} windrow_option;

typedef struct windrow_host windrow_host;
struct windrow_host {
  uint32_t version;
  uint32_t size;
  void* context; /* The host's own. */

  /* The value of one of the plugin's options, or of the machine's "speed", "travel-speed", "turn-time" or
   * "empty-time". It has been checked against its type and range. Without one: NULL, or 0. */
  const char* (*text)(const windrow_host* host, const char* option);
  double (*number)(const windrow_host* host, const char* option);

  /* Gives the reason for a failure, and returns `status`: `return host->fail(host, WINDROW_REFUSED, ...)`. */
  windrow_status (*fail)(const windrow_host* host, windrow_status status, const char* message);
  void (*warn)(const windrow_host* host, const char* message);

  const void* (*extension)(const windrow_host* host, const char* name);
};

/* ---- Throw models ---- */

/* What happens to the material of a pixel that the machine enters. */
enum { WINDROW_THROWN = 0, WINDROW_BINNED = 1, WINDROW_MULCHED = 2 };

/* As far as the machine's reach. */
#define WINDROW_ANY_DISTANCE INT64_MAX

/* The distances, in pixels, that a throw may have. There are none if `most` is less than `least`. */
typedef struct windrow_range {
  int64_t least;
  int64_t most;
} windrow_range;

typedef struct windrow_rule {
  uint32_t version;
  uint32_t size;
  int32_t handling;
  windrow_range throws[4]; /* By side. Only for WINDROW_THROWN. */
} windrow_rule;

/* Plan code that moves material. It serves every rule that allows its throws, or their mirror image. */
typedef struct windrow_strategy {
  uint32_t version;
  uint32_t size;
  int32_t handling;
  uint32_t sides;    /* Those that it throws to, each as the bit 1 << side. */
  int32_t footprint; /* It works in a square of this many pixels a side: 1 or 2. */
  double trip_cost;  /* Its moves for each pixel of distance that a load travels, out and back. */
  const char* code;  /* Procedures in the tour language. */
} windrow_strategy;

typedef struct windrow_strategies windrow_strategies;
struct windrow_strategies {
  uint32_t version;
  uint32_t size;
  void* context;
  windrow_status (*add)(const windrow_strategies* list, const windrow_strategy* strategy);
};

typedef struct windrow_model {
  uint32_t version;
  uint32_t size;
  const char* name;
  const char* summary;           /* One short line. */
  const windrow_option* options; /* May be NULL. */

  /* Changes the host's `rule`, which comes as WINDROW_THROWN with no throw allowed. A model
   * with an envelope needs none. */
  windrow_status (*rule)(const windrow_host* host, windrow_rule* rule);
  /* Adds strategies to `list`. Called also when another model is chosen. May be NULL. */
  windrow_status (*strategies)(const windrow_host* host, const windrow_strategies* list);
  /* May be NULL. */
  const void* (*extension)(const char* name);
} windrow_model;

/* The model's extension for throws that four ranges cannot say. It takes the place of the rule. The host
 * samples it, and the plan holds the answers. Angles are in degrees, and lengths in metres. */
#define WINDROW_ENVELOPE "windrow.envelope"

/* It comes as a chute that turns from -90 to 90 in steps of 15, and all else 0. */
typedef struct windrow_chute {
  uint32_t version;
  uint32_t size;
  /* Clockwise from the heading. It stops at the first, at the last, and at each multiple of the step between.
   */
  double first, last, step;
  /* Or only at these, which must stay valid until the process ends. */
  const double* notches;
  size_t notch_count;
  double scatter;   /* The snow lands in a disc whose radius is this share of the distance, up to 0.5. */
  double turn_time; /* In seconds, for a quarter turn of the chute. */
  int32_t pushes;   /* If so it has no chute: it carries its load in front, and leaves it at a cliff. */
} windrow_chute;

typedef struct windrow_throw {
  uint32_t version;
  uint32_t size;
  double angle;   /* Of the chute. */
  double bearing; /* Of the flight, clockwise from north. */
  double load;    /* From 0 to 1, which is the capacity. */
  /* The answer. They come as 0 and the machine's throw distance. A `most` of 0 forbids the throw. */
  double least, most;
} windrow_throw;

/* Each changes what it is passed, and may be NULL. */
typedef struct windrow_envelope {
  uint32_t version;
  uint32_t size;
  windrow_status (*chute)(const windrow_host* host, windrow_chute* chute);
  windrow_status (*limit)(const windrow_host* host, windrow_throw* flight);
} windrow_envelope;

/* ---- What a writer is given ---- */

/* Local metres, x east and y north, unless something else is said. */
typedef struct windrow_point {
  double x;
  double y;
} windrow_point;

/* A place on the grid, exactly. Pixel (x, y) has its lower left corner at (x, y) * WINDROW_FINE. */
#define WINDROW_FINE 1024
typedef struct windrow_fine_point {
  int64_t x;
  int64_t y;
} windrow_fine_point;

/* A closed outline with its inside on the left. The first point is not repeated. */
typedef struct windrow_ring {
  const windrow_point* points;
  size_t count;
} windrow_ring;

typedef struct windrow_area {
  const windrow_ring* rings;
  size_t count;
} windrow_area;

typedef struct windrow_drift {
  windrow_area area;
  int32_t depth;
} windrow_drift;

/* Pixels that the tour leaves, in the box from pixel (x0, y0) to pixel (x1, y1). */
typedef struct windrow_leftover {
  int64_t x0, y0, x1, y1;
  double pixels;
  const char* reason;
} windrow_leftover;

/* A straight drive with the tool in one state. It starts where the last ended, the first at the garage. */
typedef struct windrow_leg {
  windrow_point to;
  windrow_fine_point fine; /* The same place on the grid. */
  int64_t distance;        /* Of the throw, in pixels; else 0. */
  int8_t working;          /* Whether the tool is on. */
  int8_t chute;            /* The side that it throws to, or WINDROW_NONE. */
  int8_t empties;          /* The side that the bin is emptied to at the end, or WINDROW_NONE. Only a leg
                            * that empties the bin may have no length. */
  int8_t ends_trip; /* Whether it ends one trip of several at the garage, where the machine is to wait. */
} windrow_leg;

/* A step of the plan: a run of equal moves from pixel to pixel, or a glide that is free of the grid. */
typedef struct windrow_step {
  windrow_fine_point to;
  int64_t count;    /* The moves of a run. 0 for a glide. */
  int64_t distance; /* Of the throw, in pixels. */
  int8_t heading;   /* WINDROW_NONE for a glide. */
  int8_t working;
  int8_t side; /* Where it throws or empties the bin, or WINDROW_NONE. */
} windrow_step;

/* The report, for display: counts past 2^53 are rounded. */
typedef struct windrow_figures {
  uint32_t version;
  uint32_t size;
  const char* planner;
  int32_t exact; /* 0 if the counts are estimates. */
  double moves;
  double steps;
  double turns; /* Quarter turns. */
  double chute_changes;
  double lower_bound; /* On the moves. */
  double ratio;       /* Moves over that bound, or 0 where that means nothing. */
  double pixels;
  double pixels_left;
  double working_m;
  double empty_m;
  double area_m2;
  double unreached_m2;
  double seconds;
} windrow_figures;

enum { WINDROW_INPUT_COORDINATES = 0, WINDROW_LON_LAT = 1 };

typedef struct windrow_plan windrow_plan;
struct windrow_plan {
  uint32_t version;
  uint32_t size;
  void* context;

  /* The name and the reasons of leftovers may come from a stranger's file: escape them. */
  const char* name;
  const char* crs;  /* The input's coordinate system as PROJ reads it, or "". */
  int32_t on_earth; /* Whether places have a longitude and latitude. */

  /* The site. */
  windrow_area ground;
  windrow_area obstacles;
  windrow_area cliffs;
  int32_t outside_is_wall;
  const windrow_drift* drifts;
  size_t drift_count;

  /* The grid: the lower left corner of pixel (0, 0), one step east, and its size in pixels. */
  windrow_point origin;
  windrow_point east;
  int64_t columns;
  int64_t rows;
  windrow_fine_point garage; /* The centre of its pixel. */

  /* The machine. */
  const char* model;
  const windrow_rule* rule;
  double width;
  int64_t capacity;
  int64_t reach;

  const windrow_figures* figures;
  const windrow_leftover* leftovers;
  size_t leftover_count;

  /* The tour is a stream, which may be too long ever to end. Each of these fills the caller's array with
   * up to `room` items and returns how many: 0 at the end, or after a failure. Legs are steps merged
   * where they run on in one line and state. Between calls of `seek`, read only one of the two kinds. */
  size_t (*read_legs)(const windrow_plan* plan, windrow_leg* legs, size_t room);
  size_t (*read_steps)(const windrow_plan* plan, windrow_step* steps, size_t room);
  /* Starts the stream again, past so many moves and any glides among them, and sets `place` (unless NULL)
   * to where that is. */
  windrow_status (*seek)(const windrow_plan* plan, uint64_t moves, windrow_fine_point* place);

  /* Converts points in place, from local metres to WINDROW_INPUT_COORDINATES or to WINDROW_LON_LAT. */
  windrow_status (*convert)(const windrow_plan* plan, int32_t target, windrow_point* points, size_t count);

  const void* (*extension)(const windrow_plan* plan, const char* name);
};

/* The plan's extension that gives its program and its drainage map, as the plan format defines them. */
#define WINDROW_STRUCTURE "windrow.structure"

typedef struct windrow_stair {
  int64_t start, rise, phase, run;
} windrow_stair;

typedef struct windrow_piece {
  int64_t first, last;
  windrow_stair low, high;
  int32_t drain;
  int32_t depth;
  int32_t face;
} windrow_piece;

typedef struct windrow_structure {
  uint32_t version;
  uint32_t size;
  const char* program;
  const windrow_piece* pieces; /* Some planners leave none. */
  size_t piece_count;
  int32_t footprint;
} windrow_structure;

/* The plan's extension that gives the lot pixel by pixel, as the tour meets it. */
#define WINDROW_RASTER "windrow.raster"
enum { WINDROW_CLIFF = -1, WINDROW_WALL = -2 };

/* A box of the grid, part way through the tour. The caller fills all but the last two. */
typedef struct windrow_snapshot {
  uint32_t version;
  uint32_t size;
  uint64_t ticks;              /* That are done. Each move and each glide is one. */
  int64_t x, y, columns, rows; /* The box, from its lower left pixel. It must lie within the grid. */
  int32_t* cells;              /* Room for its pixels, which come the southernmost row first. */
  int64_t load;                /* What the bin holds. */
  int32_t known;               /* 0 off the grid, or if the lot is too large to replay and shows untouched. */
} windrow_snapshot;

typedef struct windrow_raster {
  uint32_t version;
  uint32_t size;
  /* The host's `columns` * `rows` depths, cliffs and walls, the southernmost row first. Fails, with
   * NULL, for a lot too large to hold. */
  const int32_t* (*cells)(const windrow_plan* plan);
  /* Serves a lot of any size, and takes as long as a replay of the ticks. It leaves the stream as it is. */
  windrow_status (*snapshot)(const windrow_plan* plan, windrow_snapshot* snapshot);
} windrow_raster;

/* The plan's extension that tells what the whole path does on the true ground. Asking for it may take some
 * seconds. It is NULL for a tour too long to replay. For a mower, read grass for snow. */
#define WINDROW_GROUND "windrow.ground"

/* Some snow, as the area that it covered when it fell, and the middle of where it is. */
typedef struct windrow_mark {
  windrow_point place;
  double m2;
} windrow_mark;

/* Snow that shares a fate: a mark for each square of `mark_size` that holds any of it, the largest first. */
typedef struct windrow_marks {
  double m2;
  const windrow_mark* places;
  size_t count;
} windrow_marks;

typedef struct windrow_ground {
  uint32_t version;
  uint32_t size;
  double snow_m2;         /* All that lay on the ground. It ends as one of the next three. */
  windrow_marks gone;     /* Where it came down off the ground. What is mulched has no place. */
  windrow_marks at_walls; /* Where it met a wall. */
  windrow_marks left;
  windrow_marks packed; /* Driven over with the tool off. */
  double mark_size;
  double peak_load; /* Over the capacity; 0 for a machine that mulches. */
  windrow_point peak_place;
  double yardstick_m;
  double ratio; /* The whole path over the yardstick, or 0 for a resumed tour. */
  int32_t sound;
  windrow_marks in_no_throw; /* Where it came down in a no-throw zone. */
  const double* banks_m3;    /* What each bank of WINDROW_ZONES has been given. */
} windrow_ground;

/* The plan's extension for a blower's or a bin's tour off the grid, and NULL for any other. Such a tour has
 * glides only, and they move the snow. A snapshot shows as clear each pixel that the machine has worked on.
 */
#define WINDROW_OFF_GRID "windrow.off-grid"

typedef struct windrow_off_grid {
  uint32_t version;
  uint32_t size;
  /* Edges of the Euclidean Voronoi diagram of the cliffs, in local metres. Each ring is an open line. */
  windrow_area (*watersheds)(const windrow_plan* plan);
} windrow_off_grid;

/* The plan's extension that gives the places where snow may not land, or only so much of it. */
#define WINDROW_ZONES "windrow.zones"

typedef struct windrow_bank {
  windrow_area area; /* It is among the plan's cliffs too. */
  double capacity_m3;
} windrow_bank;

typedef struct windrow_zones {
  uint32_t version;
  uint32_t size;
  windrow_area no_throw;
  const windrow_bank* banks;
  size_t bank_count;
  windrow_area paths; /* With the ground, all that may be driven on. Empty if the site has no paths. */
} windrow_zones;

/* The plan's extension that tells what legs and steps have no field for. A writer shows that it uses it by
 * giving anything but NULL for this name from its own `extension`. One that does not is refused a plan whose
 * chute stops between the sides, or whose machine reverses. */
#define WINDROW_DETAILS "windrow.details"

typedef struct windrow_detail {
  uint32_t version;
  uint32_t size;
  double chute_angle; /* In degrees clockwise from the heading, above -180. The side is the nearest to it. */
  double speed;       /* In metres a second. */
  double radius;   /* Of the arc that it is a chord of, positive if the centre is to the left of its way; else
                      0. */
  int32_t reverse; /* Whether the machine faces against its way. */
} windrow_detail;

typedef struct windrow_details {
  uint32_t version;
  uint32_t size;
  int32_t has_angles; /* Whether the chute may stop between the sides. */
  int32_t has_speeds; /* Whether the machine slows down in deep snow. */
  double scatter;
  /* Of the item with this index among those that were read last. Valid until the next read; NULL past them.
   */
  const windrow_detail* (*of)(const windrow_plan* plan, size_t index);
  /* The chassis, in metres from the reference point. Without a body, both of its lengths are 0. */
  double turning_radius, body_front, body_rear, tool_ahead, tool_right;
  int32_t reverses;
} windrow_details;

/* ---- Writers ---- */

/* The host owns the files, and discards them if the writer fails. */
typedef struct windrow_output windrow_output;
struct windrow_output {
  uint32_t version;
  uint32_t size;
  void* context;
  const char* suffix; /* Of the file's name, in lower case with its dot, or "". */

  windrow_status (*write)(const windrow_output* output, const void* bytes, size_t count);
  /* Begins the next of several numbered files. A writer that uses it calls it before the first too. */
  windrow_status (*next_file)(const windrow_output* output);
};

/* The size of the writer's output has a modest bound, however long the tour. For any other writer the
 * host may foretell the size by a trial on the start of the tour, whose output it throws away. */
#define WINDROW_BOUNDED 1u

typedef struct windrow_writer {
  uint32_t version;
  uint32_t size;
  const char* name;
  const char* summary;           /* One short line. */
  const windrow_option* options; /* May be NULL. */
  const char* suffixes;          /* Those of its files, in lower case: ".gcode .nc". */
  uint32_t flags;

  windrow_status (*write)(const windrow_host* host, const windrow_plan* plan, const windrow_output* output);
  /* May be NULL. */
  const void* (*extension)(const char* name);
} windrow_writer;

/* The extension of a model or a writer that lets other plugins have some of its names. It is text, with
 * spaces between the names: its own, its suffixes, and those of its options after "--". Where another plugin
 * has such a name, that one gets it, whichever was loaded first. An option that is given up has no value. */
#define WINDROW_YIELDS "windrow.yields"

/* ---- The plugin ---- */

typedef struct windrow_plugin {
  uint32_t version;
  uint32_t size;
  /* Each list ends with NULL, or is NULL. */
  const windrow_model* const* models;
  const windrow_writer* const* writers;
  /* May be NULL. */
  const void* (*extension)(const char* name);
} windrow_plugin;

/* The one symbol that a plugin exports. It is told the newest version that the host knows, and may be
 * called more than once. */
__attribute__((visibility("default"))) const windrow_plugin* windrow_entry(uint32_t host_version);

#ifdef __cplusplus
}
#endif

#endif
