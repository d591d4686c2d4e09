/**
 * Finds the one event behind several harms, and names it: a slip, a dead timeslot, a stuck bit, a loop, crossed
 * channels.
 */
@NullMarked
package io.trausim.analyzer.incident;

import org.jspecify.annotations.NullMarked;
