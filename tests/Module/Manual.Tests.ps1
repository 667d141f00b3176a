BeforeDiscovery {
    . (Join-Path $PSScriptRoot 'ShownOutput.ps1')
    $pages = Get-ManualPage (Split-Path (Split-Path $PSScriptRoot))
}

BeforeAll {
    . (Join-Path $PSScriptRoot 'Common.ps1')
    . (Join-Path $PSScriptRoot 'ShownOutput.ps1')
    $Copy = Split-Path (Copy-Module 'manual')
}

Describe 'The page <_>' -ForEach $pages {
    BeforeAll {
        $page = $_
        $markdown = Get-Content -LiteralPath (Join-Path $Root $page) -Raw
    }

    It 'has links that lead somewhere' {
        $folder = Split-Path (Join-Path $Root $page)
        [regex]::Matches($markdown, '\]\((?!https:)([^)#]+)') |
            Where-Object { -not (Test-Path -LiteralPath (Join-Path $folder $_.Groups[1].Value)) } | Should -BeNullOrEmpty
    }

    It 'has examples that run, and print what it shows' {
        $examples = @(Get-Example $markdown)
        $printed = @(if ($examples) { Invoke-Example $examples $Copy })
        $printed.Count | Should -Be $examples.Count
        for ($index = 0; $index -lt $examples.Count; $index++) {
            $example = $examples[$index]
            if ($example.Shown.Success) {
                $because = "Update-ShownOutput.ps1 $page writes the output of`n$($example.Code)"
                $example.Shown.Value.Trim() | Should -Not -BeNullOrEmpty -Because $because
                ConvertTo-Comparable $printed[$index] | Should -BeExactly (ConvertTo-Comparable $example.Shown.Value) -Because $because
            }
        }
    }
}

Describe 'A shown output' {
    It 'may differ in its seconds, and in no other figure' {
        $table = "Tau Seconds Goods`n--- ------- -----`n0.1    0.25     3`n`nTau   Share`n---   -----`n0.2    0.75"
        $comparable = ConvertTo-Comparable $table
        ConvertTo-Comparable $table.Replace(' 0.25', '12.50') | Should -Be $comparable
        '0.1', '3', '0.75' | ForEach-Object { ConvertTo-Comparable $table.Replace($_, '9' * $_.Length) | Should -Not -Be $comparable }
    }

    It 'is the text block right after the code, even an empty one' {
        $markdown = '```powershell', '1', '```', 'Words', '```text', 'a', '```', '```powershell', '2', '```', '', '```text', '```' -join "`n"
        (Get-Example $markdown).Shown.Success | Should -Be $false, $true
    }
}
