// A table of tables with bounded entries.
pragma solidity >=0.8.0;

contract Grid {
    mapping(uint => mapping(uint => uint)) cell;

    function raise(uint row, uint column) public {
        if (cell[row][column] < 9) cell[row][column]++;
    }

    function check(uint row, uint column) public view {
        assert(cell[row][column] <= 9); // holds
        assert(cell[row][column] < 2); // fails
    }
}
