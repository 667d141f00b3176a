# Writes the files that Get-Help reads. The words come from module/help; syntax and types come from the cmdlets themselves.
param([Parameter(Mandatory)] [string] $ModuleFolder)

$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot 'Markdown.ps1')
Import-Module (Join-Path $ModuleFolder 'RumTest.psd1')

$pages = Join-Path $ModuleFolder 'module/help'
$shared = Select-Subsections (Read-Sections (Join-Path $pages 'parameters.md')) 'Parameters'
$common = [System.Management.Automation.PSCmdlet]::CommonParameters

function Format-Element([string] $Name, [string[]] $Text) {
    -join @($Text | ForEach-Object { "<$Name>$([System.Security.SecurityElement]::Escape($_))</$Name>" })
}

function Format-Description([object] $Section) {
    "<maml:description>$(Format-Element maml:para @(Get-Paragraphs $Section))</maml:description>"
}

function Format-Parameter([object] $Command, [object[]] $Page, [object] $Parameter) {
    $section = @(Select-Subsections $Page 'Parameters') + $shared | Where-Object Title -EQ "-$($Parameter.Name)" | Select-Object -First 1
    if (-not $section) {
        throw "$Command -$($Parameter.Name) has no help. Add it to module/help/$Command.md."
    }

    $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    $default = $Command.ImplementingType.GetProperty($Parameter.Name)?.GetValue([Activator]::CreateInstance($Command.ImplementingType))
    $isSwitch = $type -eq [switch]
    $pipeline = if ($Parameter.ValueFromPipeline) { 'True (ByValue)' } elseif ($Parameter.ValueFromPipelineByPropertyName) { 'True (ByPropertyName)' } else { 'False' }
    $wildcards = [bool] ($Parameter.Attributes | Where-Object { $_ -is [System.Management.Automation.SupportsWildcardsAttribute] })
    @"
<command:parameter required="$("$($Parameter.IsMandatory)".ToLower())" globbing="$("$wildcards".ToLower())" pipelineInput="$pipeline" position="$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')" aliases="$($Parameter.Aliases ? $Parameter.Aliases -join ', ' : 'none')">
$(Format-Element maml:name $Parameter.Name)$(Format-Description $section)
$(if ($type.IsEnum) { "<command:parameterValueGroup>$(Format-Element command:parameterValue $type.GetEnumNames())</command:parameterValueGroup>" })
$(if (-not $isSwitch) { "<command:parameterValue required=`"true`">$($type.Name)</command:parameterValue>" })
<dev:type>$(Format-Element maml:name $type.Name)</dev:type>$(Format-Element dev:defaultValue ($Parameter.IsMandatory -or "$default" -eq '' ? 'None' : "$default"))
</command:parameter>
"@
}

function Format-Types([object[]] $Page, [string] $Title, [string] $Element) {
    $types = Select-Subsections $Page $Title | ForEach-Object { "<command:$Element><dev:type>$(Format-Element maml:name $_.Title)</dev:type>$(Format-Description $_)</command:$Element>" }
    "<command:${Element}s>$types</command:${Element}s>"
}

function Format-Command([object] $Command) {
    $page = Read-Sections (Join-Path $pages "$Command.md")
    $sets = $Command.ParameterSets | ForEach-Object { , @($_.Parameters | Where-Object Name -NotIn $common | Sort-Object -Stable { $_.Position -lt 0 }, Position) }
    $sets = $Command.ParameterSets.Count -eq 1 ? @(, $sets) : $sets
    $number = 0
    $examples = Select-Subsections $page 'Examples' | ForEach-Object {
        "<command:example>$(Format-Element maml:title "--- Example $((++$number)): $($_.Title) ---")$(Format-Element dev:code ($_.Blocks.Code -join "`n").Trim())" +
        "<dev:remarks>$(Format-Element maml:para (@(Get-Paragraphs $_) + ''))</dev:remarks></command:example>"
    }

    @"
<command:command xmlns:maml="http://schemas.microsoft.com/maml/2004/10" xmlns:command="http://schemas.microsoft.com/maml/dev/command/2004/10" xmlns:dev="http://schemas.microsoft.com/maml/dev/2004/10">
<command:details>$(Format-Element command:name $Command.Name)$(Format-Element command:verb $Command.Verb)$(Format-Element command:noun $Command.Noun)$(Format-Description $page[0])</command:details>
$(Format-Description ($page | Where-Object Title -EQ 'Description'))
<command:syntax>$($sets | ForEach-Object { "<command:syntaxItem>$(Format-Element maml:name $Command.Name)$($_ | ForEach-Object { Format-Parameter $Command $page $_ })</command:syntaxItem>" })</command:syntax>
<command:parameters>$($sets | ForEach-Object { $_ } | Sort-Object Name -Unique | ForEach-Object { Format-Parameter $Command $page $_ })</command:parameters>
$(Format-Types $page 'Inputs' 'inputType')
$(Format-Types $page 'Outputs' 'returnValue')
<command:examples>$examples</command:examples>
<command:relatedLinks><maml:navigationLink><maml:linkText>about_RumTest</maml:linkText><maml:uri /></maml:navigationLink></command:relatedLinks>
</command:command>
"@
}

function Save-Text([string] $Path, [string[]] $Line) {
    $full = Join-Path $ModuleFolder $Path
    $null = [System.IO.Directory]::CreateDirectory((Split-Path $full))
    [System.IO.File]::WriteAllLines($full, $Line, [System.Text.UTF8Encoding]::new($true))
}

$commands = Get-Command -Module RumTest | ForEach-Object { Format-Command $_ }
Save-Text 'module/bin/en-US/RumTest.PowerShell.dll-Help.xml' ([xml] "<helpItems schema=`"maml`" xmlns=`"http://msh`">$commands</helpItems>").OuterXml
Save-Text 'en-US/about_RumTest.help.txt' (ConvertTo-AboutText (Join-Path $pages 'about_RumTest.md'))
