/** The test suites for a real TRAU or BTS. */
@NullMarked
package io.trausim.cli.conform;

import org.jspecify.annotations.NullMarked;
