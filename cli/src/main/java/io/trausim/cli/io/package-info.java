/** The terminal, the user's files, and what is said when they cannot be used. */
@NullMarked
package io.trausim.cli.io;

import org.jspecify.annotations.NullMarked;
