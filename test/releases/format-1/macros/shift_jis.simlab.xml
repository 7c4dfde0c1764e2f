<?xml version="1.0" encoding="Shift_JIS"?>
<CreateGroup UUID="00000000-0000-0000-0000-000000000009"><Name Value="{{name=支持～1}}"/></CreateGroup>
