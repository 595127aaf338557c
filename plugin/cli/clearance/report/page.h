/* The report: one HTML file that needs no other. */
#ifndef CLI_PAGE_H
#define CLI_PAGE_H

#include "clearance/study.h"

/* How many spans of time the result's profile should have for the plot. */
enum { PAGE_PROFILE_COUNT = 400 };

/* The page also lists the notes that the log holds. */
bool page_write(const study *done, buffer *out, messages *log);

#endif
