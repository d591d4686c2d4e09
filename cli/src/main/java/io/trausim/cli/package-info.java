/** The trausim command and its subcommands. */
@NullMarked
package io.trausim.cli;

import org.jspecify.annotations.NullMarked;
