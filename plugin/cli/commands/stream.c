/* Points go through in chunks, two at a time. Reading and writing are serial, and converting
 * numbers to text costs more than measuring, so one thread does the first two on one chunk while
 * the others measure and format slices of the next. */
#include "commands/stream.h"

#include "output/progress.h"

#include <math.h>
#include <stdlib.h>

enum { SLICE = 512, SLICES = 16, CHUNK = SLICE * SLICES };

typedef struct chunk {
    aq_vec3 points[CHUNK];
    double distances[CHUNK];
    size_t count;
    buffer text[SLICES];
} chunk;

typedef struct tally {
    size_t count, unmeasured, first_unmeasured, inside;
    double least, greatest;
    double root_sum_squares;
} tally;

typedef struct stream {
    const stream_job *job;
    messages *log;
    point_reader *reader;
    buffer header; /* held back until the first chunk has been read without fault */
    tally totals;
    chunk chunks[2];
} stream;

static void add_to_tally(tally *totals, const double *distances, size_t count) {
    double squares = 0;
    for (size_t i = 0; i < count; i++) {
        const double distance = distances[i];
        if (!isfinite(distance)) {
            if (!totals->unmeasured++) totals->first_unmeasured = totals->count + i + 1;
            continue;
        }
        totals->inside += distance < 0;
        totals->least = distance < totals->least ? distance : totals->least;
        totals->greatest = distance > totals->greatest ? distance : totals->greatest;
        squares += distance * distance;
    }
    if (isfinite(squares)) {
        totals->root_sum_squares = hypot(totals->root_sum_squares, sqrt(squares));
    } else {
        for (size_t i = 0; i < count; i++)
            if (isfinite(distances[i]))
                totals->root_sum_squares = hypot(totals->root_sum_squares, distances[i]);
    }
    totals->count += count;
}

static void write_chunk(stream *flow, chunk *done) {
    bool good = output_drain(flow->job->out, &flow->header, flow->log);
    for (size_t i = 0; i < SLICES && good; i++)
        good = output_drain(flow->job->out, &done->text[i], flow->log);
    add_to_tally(&flow->totals, done->distances, done->count);
    if (flow->job->sample)
        sample_add(flow->job->sample, done->points, done->distances, done->count);
    done->count = 0;
}

static void answer_slice(const stream_job *job, chunk *current, size_t slice) {
    const size_t first = slice * SLICE;
    if (first >= current->count) return;
    /* A copy, as the buffers of neighbouring slices share cache lines. */
    buffer text = current->text[slice];
    append_answers(&text, job->format, job->target, current->points + first,
                   current->count - first < SLICE ? current->count - first : SLICE,
                   current->distances + first);
    current->text[slice] = text;
}

static void advance(stream *flow, chunk *current, chunk *other) {
#pragma omp parallel num_threads(flow->job->threads < SLICES ? flow->job->threads : SLICES)
    {
#pragma omp master
        {
            write_chunk(flow, other);
            if (current->count == CHUNK && !flow->log->failed)
                other->count = points_read(flow->reader, other->points, CHUNK);
        }
#pragma omp for schedule(dynamic) nowait
        for (size_t slice = 0; slice < SLICES; slice++) answer_slice(flow->job, current, slice);
    }
}

static void summarise(const tally *totals, double seconds, place file, messages *log) {
    const size_t measured = totals->count - totals->unmeasured;
    if (totals->unmeasured)
        add_note(log, file,
                 "%zu row%s no distance, for a coordinate that is missing or not finite; the first "
                 "is point %zu",
                 totals->unmeasured, totals->unmeasured == 1 ? " has" : "s have",
                 totals->first_unmeasured);
    if (measured)
        add_note(log, NOWHERE,
                 "%zu point%s in %.2f s: %zu inside; distance from %.6g to %.6g, rms %.6g",
                 totals->count, plural(totals->count), seconds, totals->inside, totals->least,
                 totals->greatest, totals->root_sum_squares / sqrt((double)measured));
    else
        add_note(log, NOWHERE, "%zu point%s, and no distances", totals->count,
                 plural(totals->count));
}

static void run_stream(stream *flow, source *input) {
    progress meter = progress_begin("points");
    /* Rows that scroll by on the terminal are progress enough. */
    meter.enabled &= !output_is_terminal(flow->job->out);
    append_answer_header(&flow->header, flow->job->format);

    chunk *current = &flow->chunks[0], *other = &flow->chunks[1];
    current->count = points_read(flow->reader, current->points, CHUNK);
    while (current->count && !flow->log->failed) {
        advance(flow, current, other);
        chunk *next = other;
        other = current;
        current = next;
        progress_update(&meter, flow->totals.count, source_fraction(input));
    }
    if (!flow->log->failed) write_chunk(flow, other);
    summarise(&flow->totals, progress_end(&meter), (place){source_place(input).file, 0}, flow->log);
}

bool stream_distances(const stream_job *job, messages *log) {
    stream *flow = calloc(1, sizeof *flow);
    if (!flow) return refuse_memory(log);
    flow->job = job;
    flow->log = log;
    flow->totals.least = INFINITY;
    flow->totals.greatest = -INFINITY;

    source *input = source_open(job->path, log);
    flow->reader = input ? points_open(input, &job->reading, log) : NULL;
    if (flow->reader) run_stream(flow, input);

    points_close(flow->reader);
    source_close(input);
    buffer_free(&flow->header);
    for (size_t i = 0; i < SLICES; i++) {
        buffer_free(&flow->chunks[0].text[i]);
        buffer_free(&flow->chunks[1].text[i]);
    }
    free(flow);
    return !log->failed;
}
