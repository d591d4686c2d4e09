/** Calls: where each starts and ends, which signalling belongs to it, and whether the two agree. */
@NullMarked
package io.trausim.analyzer.call;

import org.jspecify.annotations.NullMarked;
