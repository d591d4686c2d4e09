/** Named faults, which stand between a sound simulator and the line. */
@NullMarked
package io.trausim.engine.fault;

import org.jspecify.annotations.NullMarked;
