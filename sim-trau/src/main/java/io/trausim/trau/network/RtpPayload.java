package io.trausim.trau.network;

import io.trausim.internal.Internal;

/**
 * How one codec is put into RTP.
 *
 * @param octetAligned for AMR the packing, and for HR whether it has the header of RFC 5993
 * @param extended whether FR, EFR or HR is sent as TW-TS-001 or -002 has it, in every 20 ms and with its flags
 */
@Internal
public record RtpPayload(int type, boolean octetAligned, boolean extended) {}
