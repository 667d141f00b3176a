BeforeAll {
    $Promised = Get-Content -LiteralPath (Join-Path $PSScriptRoot '../public-surface.txt')
    $Present = & (Join-Path $PSScriptRoot 'Get-PublicSurface.ps1')
}

Describe 'The public surface' {
    It 'keeps all that was promised, though a parameter may have widened to a list or to any input, or become optional' {
        $kept = $Present + ($Present -creplace '^(\S+ -\w+ \w+)\[\]', '$1')
        $kept += $Present -creplace '^(\S+ -InputObject) psobject ', '$1 BudgetData '
        $kept += $kept -creplace '^(\S+ -\w+ \S+)( default=\S+)?( position=)', '$1 mandatory$3'
        $Promised | Where-Object { $_ -cnotin $kept } | Should -BeNullOrEmpty -Because 'scripts written against a release must keep working'
    }

    It 'has nothing new that was not meant' {
        $Present | Where-Object { $_ -cnotin $Promised } | Should -BeNullOrEmpty -Because 'what is public stays for good: make it internal, or add it to tests/public-surface.txt'
    }
}
