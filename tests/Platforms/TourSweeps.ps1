# Runs one of the tour's sweeps. Merged goods and logarithms take powers and exponentials, whose last bit may differ
# between systems and must not change the key of a stored window.
function Invoke-TourSweep {
    param([string] $Name, [string] $InputFolder, [string] $Path, [hashtable] $Option)

    $data = switch ($Name) {
        'plain' { Import-BudgetData "$InputFolder/levels.csv" }
        'merged' { Import-BudgetData "$InputFolder/levels.csv" | Merge-BudgetGood -Group @{ Both = 'good1', 'good2' } }
        'logarithms' { Import-BudgetData "$InputFolder/logarithms.csv" -LogPrice -LogExpenditure }
    }

    $data | Invoke-KsSweep -Length 3 -Replications 49 -Path $Path @Option
}

$TourSweeps = 'plain', 'merged', 'logarithms'
