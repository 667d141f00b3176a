BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
}

Describe 'ConvertTo-ChoiceData' {
    It 'gives what Import-ChoiceData gives' {
        $path = Join-Path $Root 'examples/data/menus.csv'
        $expected = (Import-ChoiceData $path -GroupBy group | Invoke-KsTest).Statistic
        (Import-Csv $path | ConvertTo-ChoiceData -GroupBy group | Invoke-KsTest).Statistic | Should -Be $expected
    }

    It 'reads long form with numbers and booleans' {
        $rows = foreach ($case in 1..3) {
            'a', 'b' | ForEach-Object { [pscustomobject]@{ n = $case; item = $_; took = $_ -eq 'a' -and $case -lt 3 } }
        }

        $data = $rows | ConvertTo-ChoiceData -CaseColumn n -AlternativeColumn item -ChosenColumn took -OutsideOption none
        $data.SampleSize | Should -Be 3
        $data.Menus | Should -Be 'a b none'
    }

    It 'finds menus by id in a file' {
        Set-Content TestDrive:/menus.csv 'id,items', '1,a b', '2,b c'
        $rows = @{ menu = 1; choice = 'a' }, @{ menu = 2; choice = 'c' }
        ($rows | ConvertTo-ChoiceData -MenuPath TestDrive:/menus.csv).Menus | Should -Be 'a b', 'b c'
    }
}
