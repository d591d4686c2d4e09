package io.trausim.cli.run;

import io.trausim.cli.fault.SeededFaults;
import io.trausim.cli.io.UserFiles;
import io.trausim.cli.scenario.ExpectationWatch;
import io.trausim.cli.scenario.Scenario;

/** What all the lines of one run share. */
public record RunParts(SpeechFiles speechFiles, SeededFaults faults, ExpectationWatch expectations) {
    public RunParts(Scenario scenario, UserFiles files) {
        this(scenario, files, new SeededFaults());
    }

    public RunParts(Scenario scenario, UserFiles files, SeededFaults faults) {
        this(new SpeechFiles(files), faults, new ExpectationWatch(scenario.expectations()));
    }
}
