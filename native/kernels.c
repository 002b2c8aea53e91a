/* Compiled once for each instruction set, with its number of LANES and the NAME of its table. */
#include "dense.h"
#include "program.h"

const kernels NAME = {run_program, multiply_dense};
