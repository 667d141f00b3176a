# Writes the two example files again: one population that the test accepts, and one that it rejects.
param([string] $Destination = (Join-Path $PSScriptRoot 'data'))

Import-Module (Join-Path $PSScriptRoot '../RumTest.psd1')
New-SimulatedBudgetData -PeriodCount 8 -HouseholdCount 300 |
    Export-BudgetData (Join-Path $Destination 'rational.csv') -Force
New-SimulatedBudgetData -PeriodCount 8 -HouseholdCount 300 -IrrationalShare 0.6 |
    Export-BudgetData (Join-Path $Destination 'irrational.csv') -Force
