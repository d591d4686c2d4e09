/** Named faults, which stand between a sound simulator and the line. */
@NullMarked
package io.trausim.cli.fault;

import org.jspecify.annotations.NullMarked;
