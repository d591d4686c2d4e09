/** The user's data in a data call: asynchronous characters, and RLP frames as text. */
@NullMarked
package io.trausim.engine.data;

import org.jspecify.annotations.NullMarked;
