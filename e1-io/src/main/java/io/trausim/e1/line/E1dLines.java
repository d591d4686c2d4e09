package io.trausim.e1.line;

import io.trausim.e1.Timeslots;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** The lines that a running osmo-e1d offers. */
public final class E1dLines {
    /** Where osmo-e1d puts its control socket. */
    public static final String USUAL_SOCKET = "/tmp/osmo-e1d.ctl";

    private E1dLines() {}

    /** Each line as {@code --line} names it, with its mode and the timeslots that are in use. */
    public static Map<String, String> list(String socket) throws IOException {
        Map<String, String> lines = new LinkedHashMap<>();
        try (E1dControl control = E1dControl.connect(socket)) {
            for (int interfaceNumber : control.interfaces()) {
                for (Map.Entry<Integer, Integer> line :
                        control.modes(interfaceNumber).entrySet()) {
                    E1dAddress address = new E1dAddress(interfaceNumber, line.getKey(), 0, socket);
                    int busy = control.busyTimeslots(address);
                    lines.put(
                            address.toString(),
                            "osmo-e1d, " + describe(line.getValue())
                                    + (busy == 0 ? "" : ", busy timeslots " + Timeslots.describe(busy)));
                }
            }
        }
        return lines;
    }

    private static String describe(int mode) {
        return switch (mode) {
            case E1dControl.CHANNELIZED -> "channelized";
            case E1dControl.SUPERCHANNEL -> "superchannel";
            case E1dControl.OCTOI -> "in OCTOI mode";
            default -> "in mode " + mode;
        };
    }
}
