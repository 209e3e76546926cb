#include "differential/judge.h"

#include "differential/rules.h"
#include "graph/congruence.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

// The limit on time only ends a run that would hang.
enum { MOST_RUNS = 300, MOST_VISITS = 5000, CPU_SECONDS = 10 };

// A depth-first search through the step engine's choices of matches, one run for each path.
typedef struct {
  Trial *trial;
  const Outcome *goal; // NULL while the step engine takes its own matches
  IndexVec path;       // the match to take at each choice
  IndexVec widths;     // of the choices met in this run
  uint64_t matches;
  uint32_t visits; // of matches, in all runs
  bool incomplete;
} Choices;

typedef struct {
  Arena *arena;
  Choices *choices;
  uint32_t variable_count;
  Table distinct; // from the canonical forms of the parts, to the Match
} Matches;

static bool collect_match(void *data, const Match *match) {
  Matches *matches = data;
  Arena *arena = matches->arena;
  Text key = {.arena = arena_new(arena)};
  for (uint32_t i = 0; i < matches->variable_count; i++) {
    const Canonical form = graph_canonical(key.arena, match->parts[i]);
    text_add_bytes(&key, (const char *)&form.size, sizeof form.size);
    text_add_bytes(&key, (const char *)form.words, form.size);
  }
  TableEntry *entry = table_insert(arena, &matches->distinct, text_string(&key), key.length, NULL);
  arena_free(key.arena);
  if (!entry->pointer) {
    Match *copy = entry->pointer = NEW(arena, Match);
    copy->parts = NEW_ARRAY(arena, const Graph *, matches->variable_count);
    for (uint32_t i = 0; i < matches->variable_count; i++) {
      copy->parts[i] = graph_copy(arena, match->parts[i]);
    }
  }
  return ++matches->choices->visits >= MOST_VISITS;
}

static const Match *choose_match(void *data, Arena *arena, const Pattern *pattern,
                                 const Graph *graph, const Match *first) {
  const Trial *trial = data;
  Choices *choices = trial->data;
  choices->matches++;
  // Once the run has shown something else than the goal, its later choices do not matter.
  if (!choices->goal || !outcome_leads_to(arena, &trial->outcome, choices->goal)) {
    return first;
  }
  Matches matches = {arena, choices, pattern->variable_count};
  if (match_each(arena, pattern->graph, pattern->variable_count, graph, collect_match, &matches)) {
    choices->incomplete = true;
    return first;
  }
  const uint32_t turn = choices->widths.count;
  if (turn == choices->path.count) {
    vec_push(trial->arena, &choices->path, 0);
  }
  vec_push(trial->arena, &choices->widths, matches.distinct.entries.count);
  return matches.distinct.entries.items[choices->path.items[turn]].pointer;
}

static bool next_path(Choices *choices) {
  IndexVec *path = &choices->path;
  path->count = choices->widths.count;
  while (path->count > 0 && ++vec_last(path) == choices->widths.items[path->count - 1]) {
    path->count--;
  }
  choices->widths.count = 0;
  return path->count > 0;
}

static Ruling search_choices(Choices *choices, const Outcome *goal) {
  choices->goal = goal;
  for (uint32_t runs = 0; runs < MOST_RUNS && choices->visits < MOST_VISITS; runs++) {
    const Outcome outcome = trial_on_stepper(choices->trial);
    choices->incomplete |= outcome.exhausted;
    if (outcome_equal(choices->trial->arena, &outcome, goal)) {
      return RULING_ALLOWED;
    }
    if (!next_path(choices)) {
      return choices->incomplete ? RULING_UNDECIDED : RULING_WRONG;
    }
  }
  return RULING_UNDECIDED;
}

static void give_evidence(Judgement *judgement, const char *text) {
  snprintf(judgement->evidence, sizeof judgement->evidence, "%s", text);
}

// At each point the ruling says what it would mean if the process died there.
static void compare_engines(Trial *trial, Judgement *judgement) {
  Choices choices = {.trial = trial};
  trial->data = &choices;
  trial->hooks.choose_match = choose_match;
  const Outcome plain = trial_on_stepper(trial);
  if (plain.exhausted) {
    return;
  }
  judgement->matches = choices.matches;
  judgement->ended_in_error = plain.error != NULL;
  for (int once = 0; once < 2 && judgement->ruling != RULING_WRONG; once++) {
    judgement->ruling = RULING_CRASHED;
    trial->run.once = once;
    const Outcome fast = trial_on_machine(trial, NULL);
    judgement->stats = fast.stats;
    judgement->ruling = RULING_UNDECIDED;
    choices = (Choices){.trial = trial};
    judgement->ruling =
        outcome_equal(trial->arena, &plain, &fast) ? RULING_SAME : search_choices(&choices, &fast);
    if (judgement->ruling == RULING_WRONG) {
      Text text = {.arena = trial->arena};
      text_add(&text, "% The step engine gives:\n");
      outcome_print(&text, &plain);
      text_printf(&text, "%% The machine, %s definitions, gives:\n", once ? "using up" : "keeping");
      outcome_print(&text, &fast);
      give_evidence(judgement, text_string(&text));
    }
  }
}

static void judge_here(Arena *arena, Names *names, const char *text, Judgement *judgement) {
  Trial *trial = trial_new(arena, names, text, true);
  if (trial) {
    compare_engines(trial, judgement);
  }
  const Ruling ruling = judgement->ruling;
  if (trial && trial->run.program->rules.count > 0 && ruling <= RULING_ALLOWED) {
    judgement->ruling = RULING_CRASHED;
    const char *fault = judge_rewriting(trial, &judgement->rewritings);
    judgement->ruling = fault ? RULING_WRONG : ruling;
    give_evidence(judgement, fault ? fault : "");
  }
}

static void prepare_child(void) {
  // cmocka's handlers would go on to the next test.
  static const int caught[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
  for (size_t i = 0; i < sizeof caught / sizeof *caught; i++) {
    signal(caught[i], SIG_DFL);
  }
  setrlimit(RLIMIT_CPU, &(struct rlimit){CPU_SECONDS, CPU_SECONDS + 1});
  setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

Judgement judge_program(Arena *arena, Names *names, const char *text) {
  Judgement *shared =
      mmap(NULL, sizeof(Judgement), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) {
    perror("mmap");
    abort();
  }
  shared->ruling = RULING_UNDECIDED;
  fflush(NULL);
  const pid_t child = fork();
  if (child == 0) {
    prepare_child();
    judge_here(arena, names, text, shared);
    _exit(0);
  }
  int status = 0;
  if (child < 0 || waitpid(child, &status, 0) < 0) {
    perror("fork");
    abort();
  }
  Judgement judgement = *shared;
  munmap(shared, sizeof(Judgement));
  // Only the plain twins may run out of time. Nothing may crash.
  if (status != 0 && !(WIFSIGNALED(status) && WTERMSIG(status) == SIGXCPU)) {
    judgement.ruling = RULING_CRASHED;
  }
  return judgement;
}
