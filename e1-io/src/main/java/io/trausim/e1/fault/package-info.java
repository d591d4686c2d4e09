/** Faults put on a line on purpose. */
@NullMarked
package io.trausim.e1.fault;

import org.jspecify.annotations.NullMarked;
