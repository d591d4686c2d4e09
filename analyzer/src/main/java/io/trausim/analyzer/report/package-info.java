/** What an analysis or a run found, for people and for programs. */
@NullMarked
package io.trausim.analyzer.report;

import org.jspecify.annotations.NullMarked;
