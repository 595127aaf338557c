/* One run of the clearance command: what it read, and what it found. */
#ifndef CLI_STUDY_H
#define CLI_STUDY_H

#include "clearance/trajectory/trajectory.h"

/* A page lists no more. */
enum { MAX_PAGE_INTERVALS = 200 };

typedef struct study {
    const aq_scene *scene;
    const trajectory *motion;
    const aq_motion_options *options;
    const aq_motion_result *result;
} study;

static inline bool is_measured(const aq_clearance *pair) { return pair->link != AQ_NO_INDEX; }

/* All findings as one line of JSON, with the notes that the log holds. */
bool study_write_json(const study *done, buffer *out, messages *log);

/* The same for people, without the notes: as plain text, or as the body of a page. The headline is
 * the verdict and the closest approach, and the tables are the rest. */
void study_write_headline(const study *done, buffer *out, bool html);
void study_write_tables(const study *done, buffer *out, bool html);

#endif
