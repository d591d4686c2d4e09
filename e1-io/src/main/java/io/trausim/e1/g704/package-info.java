/** The E1 frame (ITU-T G.704) and how it is found (G.706). */
@NullMarked
package io.trausim.e1.g704;

import org.jspecify.annotations.NullMarked;
