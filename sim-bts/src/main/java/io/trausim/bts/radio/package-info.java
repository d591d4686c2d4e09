/** The air interface, as far as it shows on Abis. */
@NullMarked
package io.trausim.bts.radio;

import org.jspecify.annotations.NullMarked;
