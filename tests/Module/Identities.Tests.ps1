BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
}

Describe 'An id that was stored as a float' {
    It 'draws <Warnings> warnings at <Id>' -ForEach @(@{ Id = 16777216; Warnings = 0 }, @{ Id = 123456789; Warnings = 1 }) {
        $rows = 1, 2 | ForEach-Object { @{ period = $_; cluster = [float] $Id; price_x = $_; price_y = 2; quantity_x = 1; quantity_y = 1 } }
        @((Get-Streams { $rows | ConvertTo-BudgetData }).Warnings -match 'stored as a float').Count | Should -Be $Warnings
    }
}
