package io.trausim.engine.run;

import io.trausim.engine.fault.SeededFaults;
import io.trausim.engine.io.UserFiles;
import io.trausim.engine.scenario.ExpectationWatch;
import io.trausim.engine.scenario.Scenario;

/** What all the lines of one run share. */
public record RunParts(SpeechFiles speechFiles, SeededFaults faults, ExpectationWatch expectations) {
    public RunParts(Scenario scenario, UserFiles files) {
        this(scenario, files, new SeededFaults());
    }

    public RunParts(Scenario scenario, UserFiles files, SeededFaults faults) {
        this(new SpeechFiles(files), faults, new ExpectationWatch(scenario.expectations()));
    }
}
