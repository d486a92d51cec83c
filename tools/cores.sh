#!/bin/sh
# Prints how many jobs to run at once. Only nproc sees the cores that a job is confined to.
nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2
