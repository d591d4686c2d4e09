/** Opens a capture of any format. */
@NullMarked
package io.trausim.e1.open;

import org.jspecify.annotations.NullMarked;
