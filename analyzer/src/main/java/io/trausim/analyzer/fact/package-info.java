/** What a leg did, moment by moment, for expectations about time. */
@NullMarked
package io.trausim.analyzer.fact;

import org.jspecify.annotations.NullMarked;
