/** Watching work while it goes on: status, meters and Ctrl-C. */
@NullMarked
package io.trausim.cli.watch;

import org.jspecify.annotations.NullMarked;
