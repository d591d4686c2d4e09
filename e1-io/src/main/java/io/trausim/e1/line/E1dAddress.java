package io.trausim.e1.line;

import io.trausim.e1.Timeslots;

/**
 * Some timeslots of a line of osmo-e1d. All 31 are its superchannel.
 *
 * @param socket the path of the daemon's control socket
 */
record E1dAddress(int interfaceNumber, int lineNumber, int mask, String socket) {
    private static final String FORM = "e1d:INTERFACE/LINE, such as e1d:0/0?timeslots=5";
    /** 255 stands for "none" in the protocol. */
    private static final int HIGHEST_NUMBER = 254;

    static E1dAddress parse(Address address) {
        String[] numbers = address.target(FORM).split("/", -1);
        if (numbers.length != 2 || !isNumber(numbers[0]) || !isNumber(numbers[1])) {
            throw new IllegalArgumentException("write it as " + FORM);
        }
        return new E1dAddress(
                Integer.parseInt(numbers[0]),
                Integer.parseInt(numbers[1]),
                Timeslots.parse(address.text("timeslots", "1")),
                address.text("socket", E1dLines.USUAL_SOCKET));
    }

    private static boolean isNumber(String text) {
        return text.matches("\\d{1,3}") && Integer.parseInt(text) <= HIGHEST_NUMBER;
    }

    boolean isSuperchannel() {
        return mask == Timeslots.ALL;
    }

    @Override
    public String toString() {
        return "e1d:" + interfaceNumber + "/" + lineNumber;
    }
}
