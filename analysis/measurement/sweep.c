// Each job runs on a thread of its own, in a context of its own. The calling thread alone decides
// what starts, writes results and reports progress, so the workers share nothing that changes.
#include "analysis/measurement/sweep.h"

#include "support/diagnostic.h"
#include "support/system.h"

#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

typedef struct Sweep Sweep;

typedef struct {
  Sweep *sweep;
  const Job *job; // NULL while the worker is idle
  pthread_t thread;
  Arena *arena;
  double started, seconds;
  Status status;
  json_t *record;
  atomic_bool done;
} Worker;

// How long the two largest runs of a series took, and whether a limit has ended it.
typedef struct {
  double scale[2], seconds[2];
  bool stopped;
} History;

struct Sweep {
  Arena *arena;
  const SweepPlan *plan;
  ResultFile *file;
  SweepOutcome outcome;
  Jobs jobs;
  size_t started;
  History *histories;
  Worker *workers;
  size_t worker_count, busy;
  int wake[2]; // a pipe, which a worker writes to when it is done
  atomic_bool cancelled;
  double deadline;
};

// ---- Workers

static void stop_if_cancelled(void *data, Position position) {
  (void)position;
  Worker *worker = data;
  if (atomic_load_explicit(&worker->sweep->cancelled, memory_order_relaxed))
    abandon(arena_context(worker->arena), STATUS_LIMIT);
}

static void measure(void *data) {
  Worker *worker = data;
  worker->record = measure_job(worker->arena, worker->sweep->plan->request.machine, worker->job,
                               (Pulse){stop_if_cancelled, worker});
}

static void *work(void *data) {
  Worker *worker = data;
  worker->status = attempt(arena_context(worker->arena), measure, worker);
  worker->seconds = seconds_now() - worker->started;
  worker->done = true;
  // If the wake-up is lost, the next poll times out.
  return write(worker->sweep->wake[1], "", 1) == 1 ? worker : NULL;
}

static void start(Sweep *sweep, Worker *worker, const Job *job) {
  *worker = (Worker){.sweep = sweep, .started = seconds_now()};
  worker->arena = arena_root(arena_context(sweep->arena)->memory_limit / sweep->worker_count);
  worker->job = job;
  if (worker->arena && start_thread(&worker->thread, work, worker)) {
    sweep->busy++;
    return;
  }
  arena_free(worker->arena);
  worker->job = NULL;
  arena_out_of_memory(sweep->arena);
}

static void stop_all(void *data) {
  Sweep *sweep = data;
  sweep->cancelled = true;
  for (Worker *worker = sweep->workers; worker < sweep->workers + sweep->worker_count; worker++) {
    if (!worker->job) continue;
    pthread_join(worker->thread, NULL);
    json_decref(worker->record);
    arena_free(worker->arena);
  }
  close(sweep->wake[0]);
  close(sweep->wake[1]);
}

// ---- Time

// Extends the series' own trend. While the runs are too short to time, it assumes a square law.
static double expected_seconds(const Sweep *sweep, const Job *job) {
  const History *history = &sweep->histories[job->series];
  if (history->scale[1] < 1) return 0;
  double power = 2;
  if (history->scale[0] >= 1 && history->seconds[0] > 0.02)
    power =
        log(history->seconds[1] / history->seconds[0]) / log(history->scale[1] / history->scale[0]);
  return history->seconds[1] *
         pow((double)job_scale(job) / history->scale[1], fmin(fmax(power, 1), 8));
}

static void remember_time(History *history, const Worker *worker) {
  double scale = (double)job_scale(worker->job);
  if (scale > history->scale[1])
    *history = (History){
        {history->scale[1], scale}, {history->seconds[1], worker->seconds}, history->stopped};
}

// Times this short say too little about a trend to rule a job out.
static bool is_worth_starting(const Sweep *sweep, const Job *job) {
  const History *history = &sweep->histories[job->series];
  if (history->stopped || seconds_now() >= sweep->deadline) return false;
  return history->seconds[1] < 0.05 ||
         seconds_now() + expected_seconds(sweep, job) < sweep->deadline;
}

static void report_progress(const Sweep *sweep, SweepWatcher watcher) {
  double now = seconds_now(), total = 0, longest = 0;
  for (size_t i = 0; i < sweep->worker_count + sweep->jobs.count - sweep->started; i++) {
    const Worker *worker = i < sweep->worker_count ? &sweep->workers[i] : NULL;
    const Job *job =
        worker ? worker->job : &sweep->jobs.items[sweep->started + i - sweep->worker_count];
    double left =
        job ? fmax(expected_seconds(sweep, job) - (worker ? now - worker->started : 0), 0) : 0;
    total += left;
    longest = fmax(longest, left);
  }
  double left =
      fmin(fmax(longest, total / (double)sweep->worker_count), fmax(sweep->deadline - now, 0));
  watcher.show(watcher.data, sweep->plan, sweep->outcome.records.count, ceil(left));
}

// ---- The calling thread

static void leave_undone(Sweep *sweep, const Job *job) {
  sweep->outcome.unfinished +=
      !sweep->plan->request.open_ended || job->record.setup.kind != WORDS_FAMILY;
}

static void collect(Sweep *sweep, Worker *worker) {
  pthread_join(worker->thread, NULL);
  const Job *job = worker->job;
  History *history = &sweep->histories[job->series];
  if (worker->status == STATUS_OK) remember_time(history, worker);
  const Diagnostic *cause = arena_context(worker->arena)->diagnostics;
  char message[512];
  snprintf(message, sizeof message, "%s", cause ? cause->message : "");
  if (worker->status != STATUS_OK && worker->status != STATUS_LIMIT)
    diagnostics_move(arena_context(worker->arena), arena_context(sweep->arena));
  arena_free(worker->arena);
  worker->job = NULL;
  sweep->busy--;

  if (worker->status == STATUS_OK) {
    PUSH(sweep->arena, sweep->outcome.records,
         record_from_json(sweep->arena, worker->record, NOWHERE));
    if (sweep->file) append_result(sweep->arena, sweep->file, &TOP(sweep->outcome.records));
    history->stopped |= sweep->plan->request.open_ended && !TOP(sweep->outcome.records).halted;
    return;
  }
  if (worker->status != STATUS_LIMIT) abandon(arena_context(sweep->arena), worker->status);
  if (*message && !history->stopped)
    warn_at(sweep->arena, NOWHERE, "'%s' stops at size %s: %s", job->record.setup.name,
            grouped(sweep->arena, job->record.size), message);
  history->stopped = true;
  leave_undone(sweep, job);
}

static void tend(Sweep *sweep, Worker *worker) {
  if (worker->job && worker->done) collect(sweep, worker);
  while (!worker->job && sweep->started < sweep->jobs.count) {
    const Job *job = &sweep->jobs.items[sweep->started++];
    if (is_worth_starting(sweep, job))
      start(sweep, worker, job);
    else
      leave_undone(sweep, job);
  }
}

// A stored run stands if it halted, or if it stopped at this very limit.
static void resume(Sweep *sweep) {
  Map stored = {.arena = sweep->arena};
  if (sweep->file)
    EACH (record, sweep->file->records)
      *map_string_slot(&stored, format(sweep->arena, "%s %s", record_key(sweep->arena, record),
                                       record->halted ? "" : record->max_steps)) = record;
  EACH (job, sweep->plan->jobs) {
    const char *key = record_key(sweep->arena, &job->record);
    const Record *record = map_string_get(&stored, format(sweep->arena, "%s ", key));
    if (!record && !job->options.max_transitions)
      record = map_string_get(&stored, format(sweep->arena, "%s %s", key, job->record.max_steps));
    if (record)
      PUSH(sweep->arena, sweep->outcome.records, *record);
    else
      PUSH(sweep->arena, sweep->jobs, *job);
  }
  sweep->outcome.resumed = sweep->outcome.records.count;
}

SweepOutcome run_sweep(Arena *arena, const SweepPlan *plan, size_t threads, ResultFile *file,
                       SweepWatcher watcher) {
  Sweep *sweep = NEW(arena, Sweep);
  *sweep = (Sweep){.arena = arena,
                   .plan = plan,
                   .file = file,
                   .deadline = seconds_now() + plan->request.time_budget};
  resume(sweep);
  sweep->histories = NEW_ARRAY(arena, History, plan->series.count);
  sweep->worker_count = MAX(MIN(threads, sweep->jobs.count), 1);
  sweep->workers = NEW_ARRAY(arena, Worker, sweep->worker_count);

  // The workers must end before anything that they read is freed, even if this thread fails.
  Arena *running = arena_child(arena);
  if (pipe(sweep->wake))
    fail(arena, STATUS_LIMIT, NOWHERE, "the system has no room for another pipe");
  arena_on_free(running, stop_all, sweep);
  for (char wakes[64];;) {
    sweep->cancelled = seconds_now() >= sweep->deadline;
    for (size_t i = 0; i < sweep->worker_count; i++) tend(sweep, &sweep->workers[i]);
    if (!sweep->busy) break;
    if (watcher.is_due && watcher.is_due(watcher.data)) report_progress(sweep, watcher);
    if (poll(&(struct pollfd){.fd = sweep->wake[0], .events = POLLIN}, 1, 50) > 0 &&
        read(sweep->wake[0], wakes, sizeof wakes) < 0)
      continue;
  }
  arena_free(running);
  return sweep->outcome;
}

Status sweep_status(Arena *arena, const SweepPlan *plan, const SweepOutcome *outcome,
                    Status status) {
  size_t missing = outcome->records.count ? outcome->unfinished : plan->jobs.count;
  if (missing)
    warn_at(
        arena, NOWHERE,
        "%s did not finish within the time budget and the limits; --time-budget gives more time",
        counted(arena, missing, "run"));
  return status == STATUS_OK && missing ? STATUS_LIMIT : status;
}
