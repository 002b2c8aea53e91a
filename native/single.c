/* The same programs, one problem at a time, for matrices too large to keep a lane's worth of in cache. */
#define LANES 1

#include "program.h"

int SINGLE(const job *job) { return run_program(job); }
