/** What a stream did, moment by moment, for expectations about time. */
@NullMarked
package io.trausim.analyzer.occurrence;

import org.jspecify.annotations.NullMarked;
