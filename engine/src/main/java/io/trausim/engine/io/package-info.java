/** The user's files, and the refusal of what cannot be used. */
@NullMarked
package io.trausim.engine.io;

import org.jspecify.annotations.NullMarked;
