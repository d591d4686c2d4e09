/** Time as the analyzer's stages share it. */
@NullMarked
package io.trausim.analyzer.time;

import org.jspecify.annotations.NullMarked;
