/**
 * The account of each direction of each call: which of seven states every frame period was in, and what harm it shows.
 */
@NullMarked
package io.trausim.analyzer.account;

import org.jspecify.annotations.NullMarked;
