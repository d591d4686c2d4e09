/** The rules of the Abis voice path, checked frame by frame. */
@NullMarked
package io.trausim.analyzer.check;

import org.jspecify.annotations.NullMarked;
