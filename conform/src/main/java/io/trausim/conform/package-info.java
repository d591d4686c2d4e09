/** The test suites for a real TRAU or BTS. */
@NullMarked
package io.trausim.conform;

import org.jspecify.annotations.NullMarked;
