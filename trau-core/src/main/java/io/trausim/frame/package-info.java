/** TRAU frames (TS 48.060 and TS 48.061): their bits, their fields, and the way between the two. */
@NullMarked
package io.trausim.frame;

import org.jspecify.annotations.NullMarked;
