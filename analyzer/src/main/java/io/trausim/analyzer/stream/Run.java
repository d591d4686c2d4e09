package io.trausim.analyzer.stream;

import io.trausim.e1.Interval;

/** Something of one kind that went on for a number of frames. */
interface Run<R extends Run<R>> {
    /** Runs of equal kinds can be joined. */
    Object kind();

    /** From the start of its first frame to the end of its last. */
    Interval time();

    /** Whether another run goes on exactly where this one ends. */
    boolean isContinuedBy(R later);

    /** This run and a later one as one. Unless that continues it, the result is scattered over its time. */
    R joinedWith(R later);
}
