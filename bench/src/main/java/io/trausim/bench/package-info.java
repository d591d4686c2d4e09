/** The benchmarks, which {@code bench/run} starts from the root of a checkout. */
@NullMarked
package io.trausim.bench;

import org.jspecify.annotations.NullMarked;
