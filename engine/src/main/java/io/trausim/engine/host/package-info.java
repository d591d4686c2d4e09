/** How work reports to the program that runs it, and is stopped by it. */
@NullMarked
package io.trausim.engine.host;

import org.jspecify.annotations.NullMarked;
