/**
 * What happened to a line itself, below its calls: what it reported, what a scenario did to it, and when it was
 * watched.
 */
@NullMarked
package io.trausim.analyzer.line;

import org.jspecify.annotations.NullMarked;
