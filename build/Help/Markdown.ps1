# Reads help pages with the Markdig that PowerShell brings.

function Get-PlainText([object] $Inline) {
    switch ($Inline.GetType().Name) {
        'CodeInline' { $Inline.Content }
        'LiteralInline' { $Inline.Content.ToString() }
        'LineBreakInline' { ' ' }
        'AutolinkInline' { $Inline.Url }
        { $_ -in 'ContainerInline', 'EmphasisInline', 'LinkInline' } {
            -join @($Inline.GetEnumerator() | ForEach-Object { Get-PlainText $_ })
        }
        default { throw "Help pages cannot use $_." }
    }
}

# Each heading of a page, with its paragraphs, code and level, in order. A list item is a paragraph.
function Read-Sections([string] $Path) {
    $section = $null
    foreach ($block in (ConvertFrom-Markdown -LiteralPath $Path).Tokens) {
        switch ($block.GetType().Name) {
            'HeadingBlock' {
                $section = [pscustomobject]@{
                    Level = $block.Level
                    Title = Get-PlainText $block.Inline
                    Blocks = [System.Collections.Generic.List[object]]::new()
                }
                $section
            }
            'ParagraphBlock' { $section.Blocks.Add(@{ Text = Get-PlainText $block.Inline }) }
            'ListBlock' {
                foreach ($item in $block) {
                    $section.Blocks.Add(@{ Text = "- $(Get-PlainText $item[0].Inline)"; IsItem = $true })
                }
            }
            'FencedCodeBlock' { $section.Blocks.Add(@{ Code = $block.Lines.ToString() }) }
            'LinkReferenceDefinitionGroup' { }
            default { throw "$Path, line $($block.Line + 1): help pages cannot use $_." }
        }
    }
}

# The sections one level under those with this title. After a colon, a title may name a group, which they then carry.
function Select-Subsections([object[]] $Section, [string] $Title) {
    $inside = $false
    foreach ($one in $Section) {
        if ($one.Level -le 2) {
            $heading, $group = $one.Title -split ': ', 2
            $inside = $heading -eq $Title
        }
        elseif ($inside) {
            $one | Select-Object *, @{ Name = 'Group'; Expression = { $group } }
        }
    }
}

function Get-Paragraphs([object] $Section) {
    $Section.Blocks | Where-Object { $_.Text } | ForEach-Object { $_.Text }
}

# The lines of a block in an about topic: code as it is, and text wrapped, with a list item's later lines hanging.
function Format-AboutBlock([hashtable] $Block) {
    if ($Block.Code) {
        return $Block.Code -split "`n" -replace '^', '        '
    }

    # Each match is the most whole words that fit in 73 characters, or one longer word.
    $lines = [regex]::Matches($Block.Text, '\S.{0,72}(?=\s|$)|\S+').Value
    if ($Block.IsItem) {
        $lines = $lines -replace '^(?!- )', '  '
    }

    $lines -replace '^', '    '
}

function ConvertTo-AboutText([string] $Path) {
    foreach ($section in Read-Sections $Path) {
        if ($section.Level -eq 1) {
            'TOPIC', "    $($section.Title)", ''
            continue
        }

        $section.Title.ToUpperInvariant()
        foreach ($block in $section.Blocks) {
            Format-AboutBlock $block
            ''
        }
    }
}
