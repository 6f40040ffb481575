// Paying day by day is paying for all days.
pragma solidity >=0.8.0;

contract Wages {
    function pay(uint workdays, uint rate) public pure {
        require(workdays < 10000 && rate < 10000);
        uint paid = 0;
        for (uint day = 0; day < workdays; day++) paid += rate;
        assert(paid == workdays * rate); // holds
    }

    function cap(uint rate) public pure {
        uint paid = 0;
        for (uint day = 0; day < 2; day++) paid += rate;
        assert(paid != 84); // fails
    }
}
