# Short cycles on large data, and questions of published menus. The first row is the full test, to compare with the second.
Compare-Rows @(
    @{ Name = 'test-survey-5-75-99' }
    @{ Name = 'cycles-survey-5-75-99'; Alone = $true }
    @{ Name = 'cycles-hixdata'; Alone = $true }
    @{ Name = 'cycles-sim-100-20-0.1-1000'; Alone = $true }
    @{ Name = 'twocycles-sim-500-20-0.1-1000'; Alone = $true }
    @{ Name = 'cycles-sim-20-5-0.1-2000'; Alone = $true }
    @{ Name = 'cycles-sim-20-5-0.1-20000'; Alone = $true }
    @{ Name = 'choice-hotel'; Alone = $true }
    @{ Name = 'choices-hotel'; Alone = $true }
    @{ Name = 'grand-drs'; Alone = $true }
    @{ Name = 'test-regenwetter'; Alone = $true }
    @{ Name = 'test-menus-ties-10-0.1'; Alone = $true }
)
