/** Comparing the speech that was sent with the speech that arrived. */
@NullMarked
package io.trausim.analyzer.speech;

import org.jspecify.annotations.NullMarked;
