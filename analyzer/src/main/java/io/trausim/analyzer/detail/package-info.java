/**
 * What is kept for a report beside the findings: a call's states over time, frames, and speech. All of it is bounded.
 */
@NullMarked
package io.trausim.analyzer.detail;

import org.jspecify.annotations.NullMarked;
