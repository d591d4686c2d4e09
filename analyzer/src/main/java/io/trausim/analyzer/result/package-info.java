/** What an analysis or a run has come to. */
@NullMarked
package io.trausim.analyzer.result;

import org.jspecify.annotations.NullMarked;
