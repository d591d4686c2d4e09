/** Speech in RTP (RFC 3550, RFC 3551, RFC 4867, RFC 5993). */
@NullMarked
package io.trausim.speech.rtp;

import org.jspecify.annotations.NullMarked;
